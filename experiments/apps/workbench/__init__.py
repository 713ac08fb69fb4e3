"""The page of `tsalbp-grid workbench`, on which one line is balanced by hand and by the solver.

The page keeps the user's work as a document, and sends it with each request. The server keeps only
files and caches, so undo and reload need nothing from it. Each part imports only those below it:

    server, app              the routes and their guards
    workers, child           the process that solves, and its messages
    takeaway, reopening      the workbook and the `solve` command, and a workbook's document
    *_view                   what the page shows of a table, a problem, a line and a front
    statement                from a document to its instance and its problem
    document, options, ...   what the page sends

`static/` has the page, in plain ES modules. It judges no rule, and computes no figure.
"""
