"""The mechanics of sections, spans and plates. Nothing here depends on a design code."""
