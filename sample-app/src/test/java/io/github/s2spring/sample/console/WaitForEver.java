package io.github.s2spring.sample.console;

import java.util.concurrent.CountDownLatch;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;

/**
 * A command that reports progress, and then waits until it is cancelled.
 */
@FusionGrammar("""
		WAIT FOR EVER [ reason ];
		reason = BECAUSE { '<reason>' | <json> }
		""")
class WaitForEver implements SQLHandler {

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) throws InterruptedException {
		context.progress("Starting", 0, -1);
		context.progress("Waiting " + "long ".repeat(40), 1, 4);
		new CountDownLatch(1).await();
		return null;
	}

}
