"""The window where a text is proofread beside its PDF, and approved."""
