"""A beam over stations that fills each by a beam over its tasks, one after another."""
