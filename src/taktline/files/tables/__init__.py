"""What the readers of both kinds of problem share: tables, headers, numbers, parameters and settings."""
