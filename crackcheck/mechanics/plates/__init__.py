"""The analysis of one point of a slab or wall under all six shell forces."""
