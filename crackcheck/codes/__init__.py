"""The design codes. Each has a folder, in which its editions combine families of provisions."""

from crackcheck.codes.catalogue import EDITIONS, edition, full_name, refusal_reason
from crackcheck.codes.declaration import Code, Edition

__all__ = ["EDITIONS", "Code", "Edition", "edition", "full_name", "refusal_reason"]
