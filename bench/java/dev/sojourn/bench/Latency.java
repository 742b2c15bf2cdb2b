package dev.sojourn.bench;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jgroups.JChannel;
import org.jgroups.Message;
import org.jgroups.stack.Protocol;
import org.jgroups.stack.ProtocolStack;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Added to a worker as a Spring source, it holds every message to another worker back for a millisecond. */
public final class Latency implements BeanPostProcessor {
    private static final long MICROS = 1000;

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof JChannel channel) {
            ProtocolStack stack = channel.getProtocolStack();
            stack.insertProtocolInStack(new Delay(), stack.getTransport(), ProtocolStack.Position.ABOVE);
        }
        return bean;
    }

    /** JGroups' own DELAY spins while it waits, which would take one of the cores being measured. */
    private static final class Delay extends Protocol {
        private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

        @Override
        public Object down(Message message) {
            var unused = timer.schedule(() -> down_prot.down(message), MICROS, TimeUnit.MICROSECONDS);
            return null;
        }
    }
}
