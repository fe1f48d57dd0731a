"""The part of a rate's fall that is due to composition (Bocaz 1976, chapter I)."""
