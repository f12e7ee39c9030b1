"""Makes sites of rules that other people wrote, with plausible requests. None of those rules is committed."""
