"""An assessment and the templates to HTML."""
