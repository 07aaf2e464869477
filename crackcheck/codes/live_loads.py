"""The moving live loads by name. Any of them can be used under any code."""

from crackcheck.codes.aashto.vehicles import HL_93

VEHICLES = {"HL-93": HL_93}
