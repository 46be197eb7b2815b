-- The files in this folder were written by DuckDB 1.5.3: duckdb < write.sql
CREATE TABLE t AS
SELECT i::INTEGER AS n, i * 1000003 - 7 AS big, (i / 8)::DOUBLE AS eighth, (i / 4)::FLOAT AS quarter,
       (i / 100)::DECIMAL(9, 2) AS cents, (i / 1000 - 1)::DECIMAL(30, 3) AS wide, (4000000000 + i)::UINTEGER AS unsigned,
       i % 3 = 0 AS flag, CASE WHEN i % 5 > 0 THEN i % 7 END AS gappy, ['red', 'grün', 'blue'][i % 3 + 1] AS colour
FROM range(100) AS r(i);
COPY t TO 'uncompressed.parquet' (COMPRESSION uncompressed);
COPY t TO 'snappy.parquet' (COMPRESSION snappy);
COPY t TO 'gzip.parquet' (COMPRESSION gzip);
COPY t TO 'brotli.parquet' (COMPRESSION brotli);
COPY t TO 'lz4.parquet' (COMPRESSION lz4_raw);
COPY t TO 'zstd-v2.parquet' (COMPRESSION zstd, PARQUET_VERSION v2);
COPY (SELECT 1 AS n, [1, 2] AS list, {'a': 1, 'b': {'c': 'x', 'd': 2}} AS record, 2.5::DOUBLE AS last) TO 'nested.parquet';
COPY (SELECT DATE '2024-05-01' AS day, TIMESTAMP '1969-12-31 23:59:58.5' AS micros, TIMESTAMP_NS '2024-05-01 10:00:01' AS nanos,
             TIMESTAMP_MS '2024-05-01 00:00:00' AS millis, TIME '10:30:15' AS clock, 9007199254740993 AS id,
             18446744073709551615::UBIGINT AS most, UUID '123e4567-e89b-12d3-a456-426614174000' AS key,
             '\xFF\x00'::BLOB AS bytes) TO 'kinds.parquet';
COPY (SELECT * FROM t WHERE n < 0) TO 'empty.parquet';
