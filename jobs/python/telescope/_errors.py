"""The failures of a call. Their messages are those of the program."""


class Error(Exception):
    """Any failure. By itself it is one of the machine, such as a full disk."""

    __module__ = "telescope"


class BadInput(Error, ValueError):
    """The job, an option or the store cannot be used."""

    __module__ = "telescope"


class NoTelescoper(Error):
    """There is no telescoper, at all or up to `max_order`."""

    __module__ = "telescope"
