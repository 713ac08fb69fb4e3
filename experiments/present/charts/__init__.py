"""Each chart once, for the report and the dashboard alike."""
