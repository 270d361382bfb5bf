package io.github.s2spring.integration;

import java.util.List;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;

/**
 * What {@link StarterOnlyTests} runs in a JVM of its own.
 */
@EnableAutoConfiguration
@Import(StarterApplication.Shout.class)
public final class StarterApplication {

	private StarterApplication() {
	}

	public static void main(String[] args) {
		try (ConfigurableApplicationContext context = SpringApplication.run(StarterApplication.class, args)) {
			JdbcClient jdbc = context.getBean(JdbcClient.class);
			for (String sql : List.of("SHOUT TEXT ?", "SELECT REVERSE(?)")) {
				System.out.println("Answer: " + jdbc.sql(sql).param("hello").query(String.class).single());
			}
		}
	}

	@FusionGrammar("SHOUT TEXT text;\ntext = '<text>'")
	record Shout(JdbcClient jdbc) implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return FusionSQLResult.of(Line.class,
					this.jdbc.sql("SELECT UPPER(?) AS text").param(params.string("text")).query(Line.class).list());
		}

	}

	record Line(String text) {

	}

}
