package io.github.s2spring.internal.sql;

import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class SecretMaskTests {

	private final Random random = new Random(5);

	@Test
	void findsEveryWholeSecretAndEveryFourCharactersOfOne() {
		for (int i = 0; i < 5000; i++) {
			List<String> secrets = Stream.generate(() -> word(12)).limit(this.random.nextInt(6)).toList();
			String text = word(30);
			BitSet expected = new BitSet();
			for (String secret : secrets) {
				int length = Math.min(4, secret.length());
				IntStream.rangeClosed(0, text.length() - length)
					.filter((at) -> secret.contains(text.substring(at, at + length)))
					.forEach((at) -> expected.set(at, at + length));
			}
			assertThat(new SecretMask(secrets).find(text)).as("%s in %s", secrets, text).isEqualTo(expected);
		}
	}

	@Test
	void overlappingSecretsLeaveNothingOfEither() {
		assertThat(new SecretMask(List.of("abcd", "cdef")).apply("<abcdef> abc")).isEqualTo("<******> abc");
	}

	@Test
	void aSecretThatIsCutShortIsMaskedButAWordThatResemblesItIsNot() {
		SecretMask mask = new SecretMask(List.of("my-pass-QxZrTvKp", "or"));
		assertThat(mask.apply("Bad passphrase 'my-pa..., or 'TvKp'"))
			.isEqualTo("Bad passphrase '******..., ****** '******'");
		assertThat(mask.apply("glued: aQxZrTvKpa, word")).isEqualTo("glued: a******a, word");
	}

	@Test
	void aFailureIsCopiedOnlyIfItOrItsChainTellsASecret() {
		SecretMask mask = new SecretMask(List.of("hunter2"));
		SQLException failure = new SQLIntegrityConstraintViolationException("Duplicate", "23000", 1062);
		assertThat((Throwable) mask.scrub(failure)).isSameAs(failure);
		failure.setNextException(new SQLException("Entry 'hunt..."));
		SQLException copy = mask.scrub(failure);
		assertThat((Throwable) copy).isExactlyInstanceOf(SQLIntegrityConstraintViolationException.class)
			.hasMessage("Duplicate");
		assertThat(copy.getSQLState() + " " + copy.getErrorCode()).isEqualTo("23000 1062");
		assertThat((Throwable) copy.getNextException()).isNull();
	}

	private String word(int longest) {
		return this.random.ints(this.random.nextInt(longest), '1', '5')
			.mapToObj(Character::toString)
			.collect(Collectors.joining());
	}

}
