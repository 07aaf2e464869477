"""What a rule is, what it returns, and the parts that several checks share."""
