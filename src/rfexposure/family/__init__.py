"""Many devices: what is stale, workers, the summary, diff and watch."""
