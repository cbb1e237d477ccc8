"""QtPdf links to QtNetwork, but the program never uses it: no TLS plugins, and no second OpenSSL."""
