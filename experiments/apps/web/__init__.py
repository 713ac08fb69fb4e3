"""What the dashboard and the workbench share: listening, guards, style and chart scripts."""
