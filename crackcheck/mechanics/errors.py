"""The ways in which an analysis can end without a number."""


class SolverError(ArithmeticError):
    """An iteration did not converge. Its last value is never used."""


class UnreinforcedFaceError(Exception):
    """Tension at a face that has no steel."""

    def __init__(self, face: str, stress: float = 0.0) -> None:
        super().__init__(f"the {face} face is in tension and has no steel")
        self.face = face
        self.stress = stress  # the tension in the concrete, where one load causes it
