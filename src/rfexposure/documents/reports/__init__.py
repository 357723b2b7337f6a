"""A PDF or Word file to pages, lines of text and tables, as a reader sees them.

    with open_document("report.pdf") as document:
        wanted = [page.number for page in document.pages if "dBm" in page.text]
        for table in document.read(wanted).tables:
            print(table.page, table.above[-1:], table.sheet.rows)

`opening` opens a file, and `model` describes all that it gives. `as_sheets` serves `channels`.
The other modules are private.
"""
