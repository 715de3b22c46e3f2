"""The steps that correct a draft's fields before it becomes an entry."""
