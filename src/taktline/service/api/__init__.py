"""The REST API: a Flask application that keeps no state and loads no solver."""
