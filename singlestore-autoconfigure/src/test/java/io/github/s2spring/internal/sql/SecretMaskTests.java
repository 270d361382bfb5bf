package io.github.s2spring.internal.sql;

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
	void findsWhatSearchingForEachSecretFinds() {
		for (int i = 0; i < 5000; i++) {
			List<String> secrets = Stream.generate(() -> word(6)).limit(this.random.nextInt(6)).toList();
			String text = word(30);
			BitSet expected = new BitSet();
			for (String secret : secrets) {
				IntStream.range(0, text.length())
					.filter((at) -> text.startsWith(secret, at))
					.forEach((at) -> expected.set(at, at + secret.length()));
			}
			assertThat(new SecretMask(secrets).find(text)).as("%s in %s", secrets, text).isEqualTo(expected);
		}
	}

	@Test
	void overlappingSecretsLeaveNothingOfEither() {
		assertThat(new SecretMask(List.of("abcd", "cdef")).apply("<abcdef> abc")).isEqualTo("<******> abc");
	}

	private String word(int longest) {
		return this.random.ints(this.random.nextInt(longest), 'a', 'd')
			.mapToObj(Character::toString)
			.collect(Collectors.joining());
	}

}
