package io.github.s2spring.test.internal.front;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads PEM files. Spring Boot has a reader, but this module also works without it.
 */
final class Pem {

	private Pem() {
	}

	static List<Certificate> certificates(Path file) throws IOException, GeneralSecurityException {
		List<Certificate> certificates = new ArrayList<>();
		for (byte[] block : blocks(file, "CERTIFICATE")) {
			certificates
				.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
		}
		if (certificates.isEmpty()) {
			throw new IOException(file + " holds no PEM certificate");
		}
		return certificates;
	}

	static PrivateKey privateKey(Path file, PublicKey publicKey) throws IOException, GeneralSecurityException {
		List<byte[]> keys = blocks(file, "PRIVATE KEY");
		blocks(file, "(?:RSA|EC) PRIVATE KEY").forEach((key) -> keys.add(toPkcs8(key, publicKey)));
		if (keys.isEmpty()) {
			throw new IOException(file + " holds no PEM private key without a password");
		}
		return KeyFactory.getInstance(publicKey.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
	}

	private static List<byte[]> blocks(Path file, String label) throws IOException {
		Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]+)-----END")
			.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
		List<byte[]> blocks = new ArrayList<>();
		while (block.find()) {
			blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
		}
		return blocks;
	}

	/**
	 * Java reads only PKCS #8, which is a version, the algorithm and the older form of
	 * the key. The algorithm is the first element of the encoded public key.
	 */
	private static byte[] toPkcs8(byte[] key, PublicKey publicKey) {
		byte[] encoded = publicKey.getEncoded();
		int start = 2 + ((encoded[1] < 0) ? encoded[1] & 0x7F : 0);
		byte[] algorithm = Arrays.copyOfRange(encoded, start, start + 2 + encoded[start + 1]);
		return element(0x30,
				new PacketWriter().bytes(new byte[] { 2, 1, 0 }).bytes(algorithm).bytes(element(4, key)).toPacket());
	}

	private static byte[] element(int tag, byte[] content) {
		PacketWriter element = new PacketWriter().integer(tag, 1);
		if (content.length > 0xFF) {
			element.integer(0x82, 1).integer(content.length >> 8, 1);
		}
		else if (content.length > 0x7F) {
			element.integer(0x81, 1);
		}
		return element.integer(content.length, 1).bytes(content).toPacket();
	}

}
