"""The form: routes and static files, with no rule and no parsing of its own."""
