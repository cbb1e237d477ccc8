"""The dialogs of the main job."""
