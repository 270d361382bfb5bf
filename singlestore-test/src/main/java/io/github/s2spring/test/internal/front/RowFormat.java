package io.github.s2spring.test.internal.front;

import java.util.List;

/**
 * The two ways in which rows are sent.
 */
enum RowFormat {

	/** For a query. */
	TEXT {
		@Override
		void convert(PacketReader row, List<TranslatedColumn> columns, PacketWriter converted) {
			for (TranslatedColumn column : columns) {
				byte[] value = row.value();
				if (value != null) {
					converted.counted(column.convert(value));
				}
				else {
					converted.integer(PacketReader.NULL_VALUE, 1);
				}
			}
		}
	},

	/** For a prepared statement. */
	BINARY {
		@Override
		void convert(PacketReader row, List<TranslatedColumn> columns, PacketWriter converted) {
			converted.bytes(row.bytes(1));
			// The first two bits of the map of NULLs are unused
			byte[] nulls = row.bytes((columns.size() + 9) / 8);
			converted.bytes(nulls);
			int bit = 2;
			for (TranslatedColumn column : columns) {
				boolean present = (nulls[bit / 8] & (1 << (bit % 8))) == 0;
				if (present && column.binarySize() > 0) {
					converted.bytes(row.bytes(column.binarySize()));
				}
				else if (present) {
					converted.counted(column.convert(row.bytes(row.length())));
				}
				bit++;
			}
		}
	};

	byte[] convert(byte[] row, List<TranslatedColumn> columns) {
		PacketWriter converted = new PacketWriter();
		convert(new PacketReader(row, 0), columns, converted);
		return converted.toPacket();
	}

	abstract void convert(PacketReader row, List<TranslatedColumn> columns, PacketWriter converted);

}
