-- Weights, offsets, exposures and events stay at the master like the labels, as one more part.
alter table dataset_chunk
    drop constraint dataset_chunk_part_check,
    add constraint dataset_chunk_part_check check (part in ('features', 'labels', 'side'));
