"""What an amendment orders, and the wording that a regulation has with its amendments worked in."""
