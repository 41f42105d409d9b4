"""The Flask app, the planner's page and the command line."""
