<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="com.puppycrawl.tools.checkstyle.Checker">
	<module name="io.spring.javaformat.checkstyle.SpringChecks">
		<property name="projectRootPackage" value="io.github.s2spring"/>
		<!-- LICENSE covers every file, and git knows the authors -->
		<property name="excludes" value="io.spring.javaformat.checkstyle.check.SpringHeaderCheck"/>
		<property name="excludes" value="com.puppycrawl.tools.checkstyle.checks.javadoc.JavadocTypeCheck"/>
		<!-- A tag or comment that only repeats a name is noise -->
		<property name="excludes" value="com.puppycrawl.tools.checkstyle.checks.javadoc.JavadocMethodCheck"/>
		<property name="excludes" value="com.puppycrawl.tools.checkstyle.checks.javadoc.JavadocVariableCheck"/>
		<!-- Error Prone demands a null-marked package-info in main source; tests need none -->
		<property name="excludes" value="com.puppycrawl.tools.checkstyle.checks.javadoc.JavadocPackageCheck"/>
	</module>
</module>
