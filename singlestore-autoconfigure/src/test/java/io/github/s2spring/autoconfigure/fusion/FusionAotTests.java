package io.github.s2spring.autoconfigure.fusion;

import java.util.List;

import com.zaxxer.hikari.HikariConfig;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.beans.factory.support.RootBeanDefinition;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.jdbc.FusionHikariDataSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.mock;

class FusionAotTests {

	@Test
	void hintsCoverThePoolAndTheRecordsThatHandlersBind() {
		RuntimeHints hints = new RuntimeHints();
		GenerationContext generation = mock();
		given(generation.getRuntimeHints()).willReturn(hints);
		DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
		beans.registerBeanDefinition("handler", new RootBeanDefinition(Binding.class));
		AotServices.factories()
			.load(BeanRegistrationAotProcessor.class)
			.stream()
			.filter(HandlerHintsProcessor.class::isInstance)
			.forEach((processor) -> processor.processAheadOfTime(RegisteredBean.of(beans, "handler"))
				.applyTo(generation, null));
		new FusionRuntimeHints().registerHints(hints, getClass().getClassLoader());
		assertThat(hints)
			.matches(RuntimeHintsPredicates.reflection()
				.onType(Request.class)
				.withMemberCategory(MemberCategory.INVOKE_DECLARED_CONSTRUCTORS))
			.matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Nested.class, "name"))
			.matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Answer.class, "size"))
			.matches(RuntimeHintsPredicates.reflection().onFieldAccess(HikariConfig.class, "jdbcUrl"))
			.matches(RuntimeHintsPredicates.reflection().onType(FusionHikariDataSource.class));
	}

	record Request(List<Nested> all) {
	}

	record Nested(String name) {
	}

	record Answer(long size) {
	}

	@FusionGrammar("COUNT all;\nall = name,...\nname = '<name>'")
	static class Binding implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return FusionSQLResult.of(Answer.class, List.of(new Answer(params.as(Request.class).all().size())));
		}

	}

}
