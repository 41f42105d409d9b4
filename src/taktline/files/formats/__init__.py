"""From a file's bytes to sheets of cells. Nothing here knows what a line or a workload is."""
