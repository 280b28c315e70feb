//! A document to XLSX, PDF, XML and JSON. Knows no particular document.
