"""The HTTP routes. Their docstrings are the API's reference text."""
