"""Reading XLSX, ODS and XLS with all that a cell says: links, merges, raised and struck text, and errors.

The libraries that read all three formats give the bare values, and so make 2019:41 of a footnoted 2019:4.
"""
