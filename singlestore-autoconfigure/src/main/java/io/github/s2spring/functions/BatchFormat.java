package io.github.s2spring.functions;

import java.util.List;

/**
 * A form in which batches travel. Functions only ever see ROWDAT_1, so another format is
 * a translation to and from it.
 */
interface BatchFormat {

	BatchFormat ROWDAT_1 = new BatchFormat() {

		@Override
		public String contentType() {
			return "x-application/rowdat_1";
		}

		@Override
		public Bytes toRowdat(Bytes body, List<FunctionColumn> columns, BatchMemory memory) {
			return body;
		}

		@Override
		public Bytes fromRowdat(Bytes rows, List<FunctionColumn> columns, BatchMemory memory) {
			return rows;
		}

	};

	/**
	 * The content type of an answer.
	 */
	String contentType();

	Bytes toRowdat(Bytes body, List<FunctionColumn> columns, BatchMemory memory);

	Bytes fromRowdat(Bytes rows, List<FunctionColumn> columns, BatchMemory memory);

}
