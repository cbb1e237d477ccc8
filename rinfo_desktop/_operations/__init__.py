"""What staff do, one module a task. Every rule about when and whether is here or below."""
