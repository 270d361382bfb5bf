package io.github.s2spring.internal.driver;

/**
 * The ways to sign in.
 */
public enum CredentialType {

	/**
	 * With a password.
	 */
	PASSWORD,

	/**
	 * With a JSON Web Token, from the password property or a token source bean.
	 */
	JWT,

	/**
	 * With a token that the portal issues to a person at a browser.
	 */
	BROWSER_SSO

}
