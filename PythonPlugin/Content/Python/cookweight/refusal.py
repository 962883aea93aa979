"""The one error that this plugin raises on purpose."""


class Refusal(Exception):
    """Something cannot be done, and the text says why.

    One about a single asset is a clause in lower case, which the library puts after the asset's name.
    """
