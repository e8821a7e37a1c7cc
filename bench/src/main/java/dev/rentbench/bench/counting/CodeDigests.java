package dev.rentbench.bench.counting;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Keeps a hash of each loaded method's instructions. A method may do more work only because it is called more often, so
 * a comparison uses these hashes to say which methods were edited.
 */
final class CodeDigests {
    /** Overloads and lambdas share a name, so a name can have several hashes. */
    private final Map<String, Set<Integer>> hashes = new HashMap<>();

    synchronized void add(String name, MethodNode method) {
        StringBuilder code = new StringBuilder().append(method.access);
        for (AbstractInsnNode instruction : method.instructions) {
            code.append(' ').append(instruction.getOpcode()).append(operand(instruction, method.instructions));
        }
        hashes.computeIfAbsent(name, key -> new HashSet<>()).add(code.toString().hashCode());
    }

    synchronized Map<String, Integer> byMethod() {
        Map<String, Integer> digests = new HashMap<>();
        hashes.forEach((name, all) -> digests.put(name, all.hashCode()));
        return digests;
    }

    /** The target of a dynamic call is left out, since a lambda's name changes with edits to other methods. */
    private static String operand(AbstractInsnNode instruction, InsnList all) {
        if (instruction instanceof MethodInsnNode call) {
            return call.owner + call.name + call.desc;
        } else if (instruction instanceof FieldInsnNode field) {
            return field.owner + field.name + field.desc;
        } else if (instruction instanceof TypeInsnNode type) {
            return type.desc;
        } else if (instruction instanceof LdcInsnNode constant) {
            return ":" + constant.cst;
        } else if (instruction instanceof IntInsnNode number) {
            return ":" + number.operand;
        } else if (instruction instanceof VarInsnNode variable) {
            return ":" + variable.var;
        } else if (instruction instanceof IincInsnNode increment) {
            return ":" + increment.var + "+" + increment.incr;
        }
        return instruction instanceof JumpInsnNode jump ? ":" + all.indexOf(jump.label) : "";
    }
}
