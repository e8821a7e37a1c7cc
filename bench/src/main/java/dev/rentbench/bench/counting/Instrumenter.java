package dev.rentbench.bench.counting;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites a class file so that each basic block adds its work to {@link Counters}. A library's work is added to the
 * method of ours that called the library, since that is the code which a change can have touched.
 */
final class Instrumenter {
    private static final String COUNTERS = Type.getInternalName(Counters.class);

    /** The inserted code pushes at most this many values on the operand stack. */
    private static final int EXTRA_STACK = 2;

    private final Predicate<String> isOurs;
    private final CodeDigests digests = new CodeDigests();

    /** The predicate takes a class's internal name, and says whether the class is rentbench's or a plug-in's. */
    Instrumenter(Predicate<String> isOurs) {
        this.isOurs = isOurs;
    }

    /** Returns a hash of the instructions of each method of ours that has been instrumented, by its name. */
    Map<String, Integer> digests() {
        return digests.byMethod();
    }

    byte[] instrument(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_DEBUG);
        for (MethodNode method : type.methods) {
            if (method.name.equals("<clinit>")) {
                leaveUncounted(method);
            } else if (isOurs.test(type.name)) {
                String name = name(type.name, method.name);
                digests.add(name, method);
                int slot = Counters.slotOf(name);
                List<BasicBlock> blocks = BasicBlock.of(method);
                count(method, blocks, () -> new LdcInsnNode(slot));
                blocks.forEach(block -> markLibraryCalls(method, block, slot));
            } else {
                count(method, BasicBlock.of(method), () -> caller(Opcodes.GETSTATIC));
            }
            method.maxStack += EXTRA_STACK;
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }

    /**
     * Returns {@code Class.method}. A lambda is named after the method that contains it, because the compiler's own
     * name for it has a number that changes with unrelated edits.
     */
    private static String name(String type, String method) {
        return type.substring(type.lastIndexOf('/') + 1) + "."
                + method.replaceFirst("^lambda\\$(.+)\\$\\d+$", "$1").replace("<init>", "new");
    }

    private static void leaveUncounted(MethodNode initialiser) {
        for (AbstractInsnNode instruction : initialiser.instructions.toArray()) {
            if (BasicBlock.isReturn(instruction)) {
                initialiser.instructions.insertBefore(instruction, call("resume", "()V"));
            }
        }
        initialiser.instructions.insert(call("pause", "()V"));
    }

    /** The supplier gives a new instruction that pushes the first slot of the method to which the work is added. */
    private static void count(MethodNode method, List<BasicBlock> blocks, Supplier<AbstractInsnNode> slot) {
        blocks.forEach(block -> countBlock(method, block, slot));
        if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0 && !blocks.isEmpty()) {
            // Taking a lock costs about as much as a call into the JDK.
            method.instructions.insert(addTo("calls", 1, slot));
        }
    }

    private static void countBlock(MethodNode method, BasicBlock block, Supplier<AbstractInsnNode> slot) {
        List<AbstractInsnNode> instructions = block.instructions();
        InsnList counting = new InsnList();
        counting.add(addTo(
                "bytecodes",
                instructions.stream().mapToInt(Instructions::bytecodes).sum(),
                slot));
        counting.add(addTo(
                "calls", instructions.stream().filter(Instructions::callsJdk).count(), slot));
        counting.add(addTo(
                "allocations",
                instructions.stream().filter(Instructions::createsObject).count(),
                slot));
        if (block.jumpsBack()) {
            counting.add(call("iteration", "()V"));
        }
        AbstractInsnNode first = instructions.get(0);
        // A stack map frame refers to a NEW instruction by the label before it, so nothing may come between the two.
        if (first.getOpcode() == Opcodes.NEW) {
            method.instructions.insert(first, counting);
        } else {
            method.instructions.insertBefore(first, counting);
        }
        for (AbstractInsnNode instruction : instructions) {
            if (Instructions.createsArray(instruction)) {
                method.instructions.insert(
                        instruction,
                        list(new InsnNode(Opcodes.DUP), slot.get(), call("array", "(Ljava/lang/Object;I)V")));
            }
        }
    }

    private void markLibraryCalls(MethodNode method, BasicBlock block, int slot) {
        for (AbstractInsnNode instruction : block.instructions()) {
            if (instruction instanceof MethodInsnNode call
                    && !Instructions.isJdkClass(call.owner)
                    && !isOurs.test(call.owner)) {
                method.instructions.insertBefore(call, list(new LdcInsnNode(slot), caller(Opcodes.PUTSTATIC)));
            }
        }
    }

    private static InsnList addTo(String counter, long amount, Supplier<AbstractInsnNode> slot) {
        return amount == 0 ? list() : list(slot.get(), new LdcInsnNode((int) amount), call(counter, "(II)V"));
    }

    private static AbstractInsnNode caller(int opcode) {
        return new FieldInsnNode(opcode, COUNTERS, "caller", "I");
    }

    private static AbstractInsnNode call(String method, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, COUNTERS, method, descriptor, false);
    }

    private static InsnList list(AbstractInsnNode... instructions) {
        InsnList list = new InsnList();
        List.of(instructions).forEach(list::add);
        return list;
    }
}
