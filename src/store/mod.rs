//! Model tables on disk: Parquet, Arrow IPC, CSV and XLSX.
