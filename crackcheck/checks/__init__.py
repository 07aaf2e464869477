"""One module for each check. None of them asks which code applies."""
