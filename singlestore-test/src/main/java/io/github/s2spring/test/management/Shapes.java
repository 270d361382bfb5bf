package io.github.s2spring.test.management;

import java.util.Set;

/**
 * The values that several requests share.
 */
final class Shapes {

	static final Shape FIREWALL = Shape.listOf(Shape.matching("an address range", "[\\p{XDigit}.:]+(/\\d{1,3})?"));

	static final Shape UPDATE_WINDOW = Shape.object()
		.with(Shape.between(0, 6), "day")
		.with(Shape.between(0, 23), "hour")
		.requiring("day", "hour");

	static final Shape DEPLOYMENT_TYPE = Shape.oneOf("PRODUCTION", "NON-PRODUCTION");

	static final Shape SIZE = Shape.matching("a size such as S-00", "S-\\d+");

	static final Shape FACTOR = Shape.of("1, 2 or 4",
			(value) -> value.isNumber() && Set.of(1.0, 2.0, 4.0).contains(value.doubleValue()));

	static final Shape AUTO_SCALE = Shape.object().with(FACTOR, "maxScaleFactor").with(Shape.TEXT, "sensitivity");

	static final Shape.Members AUTO_SUSPEND = Shape.object()
		.with(Shape.oneOf("IDLE", "SCHEDULED", "DISABLED"), "suspendType")
		.with(Shape.NUMBER, "suspendAfterSeconds");

	private Shapes() {
	}

}
