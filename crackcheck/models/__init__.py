"""Published models, a module for each paper, and the register of the crack models."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.prediction import ModelOptions, Prediction

CRACK_MODELS = {
    "frosch": "frosch.predict",
    "gergely-lutz": "gergely_lutz.predict",
    "gergely-lutz-simple": "gergely_lutz.predict_simple",
    "base-beeby": "base_beeby.predict",
    "bs-8110": "bs_8110.predict",
    "bazant-oh": "bazant_oh.predict",
    "soltani": "soltani.predict",
    "watstein-parsons": "watstein_parsons.predict",
    "broms": "broms.predict",
    "kaar-mattock": "kaar_mattock.predict",
    "ceb-1960": "ceb_1960.predict",
    "clark": "clark.predict",
    "aci-224-tension": "aci_224.predict",
    "en-1992": "en_1992.predict",
    "en-1992-2023": "en_1992_2023.predict",
}
"""The module and function of each model. A module is imported when its model is first used."""
CrackModel = Callable[[TensionZone, ModelOptions], Prediction]


@cache
def crack_model(name: str) -> CrackModel:
    """Return the function that predicts a crack width by the model of this name."""
    module, function = CRACK_MODELS[name].split(".")
    model: CrackModel = getattr(import_module(f"{__name__}.{module}"), function)
    return model
