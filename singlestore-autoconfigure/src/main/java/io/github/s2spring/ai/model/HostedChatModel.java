package io.github.s2spring.ai.model;

import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.prompt.ChatOptions;
import org.springframework.ai.chat.prompt.Prompt;
import reactor.core.publisher.Flux;

/**
 * A chat model whose protocol is known only at first use.
 */
final class HostedChatModel implements ChatModel, AutoCloseable {

	private final String name;

	private final LazyModel<ChatModel> delegate;

	HostedChatModel(String name, LazyModel<ChatModel> delegate) {
		this.name = name;
		this.delegate = delegate;
	}

	@Override
	public ChatResponse call(Prompt prompt) {
		return this.delegate.get().call(withNativeOptions(prompt));
	}

	@Override
	public Flux<ChatResponse> stream(Prompt prompt) {
		return Flux.defer(() -> this.delegate.get().stream(withNativeOptions(prompt)));
	}

	@Override
	public ChatOptions getOptions() {
		return this.delegate.get().getOptions();
	}

	@Override
	public void close() {
		this.delegate.close();
	}

	/**
	 * Convert the prompt's options to the delegate's own options type, to which Spring
	 * AI's models cast them and which the caller cannot know. The model name is set last,
	 * because that type may have a default model of its own.
	 */
	private Prompt withNativeOptions(Prompt prompt) {
		ChatOptions.Builder<?> options = getOptions().mutate();
		ChatOptions requested = prompt.getOptions();
		if (requested != null) {
			options.combineWith(requested.mutate());
		}
		return new Prompt(prompt.getInstructions(), options.model(this.name).build());
	}

}
