"""ACI 318-14, 318-19 and 318-25, in their inch-pound and SI versions."""
