package io.github.s2spring.management;

import org.springframework.util.Assert;

/**
 * When the service may update a deployment.
 *
 * @param day 0 (Sunday) to 6
 * @param hour 0 to 23, in UTC
 */
public record UpdateWindow(int day, int hour) {

	JsonRequestBody toBody() {
		Assert.isTrue(this.day >= 0 && this.day <= 6 && this.hour >= 0 && this.hour <= 23,
				() -> "An update window needs a day from 0 (Sunday) to 6 and an hour from 0 to 23, not " + this.day
						+ ":" + this.hour);
		return new JsonRequestBody().set("day", this.day).set("hour", this.hour);
	}

}
