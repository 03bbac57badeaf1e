"""The two ways in which a batch stops early."""


class BatchError(Exception):
    """A fault of the input or the surroundings. The message names the place and the cause."""


class Interrupted(Exception):
    """A signal asked a worker to stop. The run under way gets no row."""
