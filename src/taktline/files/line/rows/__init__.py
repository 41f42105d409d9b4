"""Finds which rows of the task table are tasks, and what each is called."""
