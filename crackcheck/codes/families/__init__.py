"""The base class of each family of provisions, with the logic that all the codes share."""
