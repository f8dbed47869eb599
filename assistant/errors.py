"""The failures that a user can put right."""


class UserError(Exception):
    """The message names the cause, holds no secret, and is all that the user sees."""
