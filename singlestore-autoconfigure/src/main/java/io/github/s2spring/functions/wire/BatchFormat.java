package io.github.s2spring.functions.wire;

import java.util.List;

/**
 * A format in which batches and answers are sent. Functions only ever see ROWDAT_1, the
 * database's binary row format, so every other format is translated to and from it.
 */
public interface BatchFormat {

	BatchFormat ROWDAT_1 = new BatchFormat() {

		@Override
		public String contentType() {
			return "x-application/rowdat_1";
		}

		@Override
		public SegmentedBytes toRowdat(SegmentedBytes body, List<FunctionColumn> columns, BatchMemory memory) {
			return body;
		}

		@Override
		public SegmentedBytes fromRowdat(SegmentedBytes rows, List<FunctionColumn> columns, BatchMemory memory) {
			return rows;
		}

	};

	/**
	 * The content type of an answer.
	 */
	String contentType();

	SegmentedBytes toRowdat(SegmentedBytes body, List<FunctionColumn> columns, BatchMemory memory);

	SegmentedBytes fromRowdat(SegmentedBytes rows, List<FunctionColumn> columns, BatchMemory memory);

}
